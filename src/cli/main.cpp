// The program. Python's package has its own way into run_program().
#include "cli/terminal.hpp"

int main(int argc, char** argv) { return windtail::cli::run_program(argc, argv); }
