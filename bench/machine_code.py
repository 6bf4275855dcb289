"""Reads the machine code of the CUDA kernels, through NVIDIA's cuobjdump and nvdisasm."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

# One of Philox's two factors, 0xD2511F53, as the disassembler prints it.
PHILOX = re.compile(r"-0x2daee0ad|0xd2511f53")
BLOCK_STEPS = 4


@dataclass(frozen=True)
class Instruction:
    address: int
    text: str

    @property
    def target(self) -> int | None:
        """Where it branches to."""
        found = re.search(r"\bBRA\b.*?0x([0-9a-f]+)\s*$", self.text)
        return int(found[1], 16) if found else None


def tools_folder() -> Path | None:
    """That of the toolkit, or of the packages in bench/requirements.txt."""
    installed = (str(path) for folder in sys.path for path in Path(folder).glob("nvidia/*/bin/cuobjdump"))
    found = shutil.which("cuobjdump") or next(installed, None)
    return None if found is None else Path(found).parent


def dump(binary: Path, *flags: str) -> str:
    tools = tools_folder()
    if tools is None:
        sys.exit("cuobjdump is missing: pip install nvidia-cuda-cuobjdump nvidia-cuda-nvdisasm")
    words = [str(tools / "cuobjdump"), *flags, str(binary)]
    environment = {**os.environ, "NVDISASM_PATH": str(tools)}
    return subprocess.run(words, env=environment, capture_output=True, text=True, check=True).stdout


def architectures_of(binary: Path) -> set[str]:
    """Those for which it has machine code."""
    return set(re.findall(r"sm_\d+", dump(binary, "--list-elf")))


def kernels_of(binary: Path, architecture: str) -> dict[str, list[Instruction]]:
    """By their C++ names."""
    listing = dump(binary, "--dump-sass", "--gpu-architecture", architecture)
    listing = subprocess.run(["c++filt"], input=listing, capture_output=True, text=True, check=True).stdout
    kernels = {}
    for part in listing.split("Function : ")[1:]:
        lines = re.findall(r"/\*([0-9a-f]{4,})\*/\s+(.*?)\s*;", part)
        kernels[part.partition("\n")[0]] = [Instruction(int(address, 16), text) for address, text in lines]
    return kernels


def step_loop(code: list[Instruction]) -> list[Instruction]:
    """The loop over the blocks of steps: of the loops that draw the most normals, the innermost."""
    loops = [
        [each for each in code if end.target <= each.address <= end.address]
        for end in code
        if end.target is not None and end.target < end.address
    ]
    drawing = [loop for loop in loops if any(PHILOX.search(each.text) for each in loop)]
    innermost = [loop for loop in drawing if not any(set(other) < set(loop) for other in drawing)]
    return max(innermost, key=len)


def instructions_per_step(code: list[Instruction]) -> float:
    """Every instruction of that loop counts, also one that a scenario branches around."""
    return len(step_loop(code)) / BLOCK_STEPS
