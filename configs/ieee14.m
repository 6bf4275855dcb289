function mpc = ieee14
% The figures of the IEEE 14-bus test system that a DC study needs, from the University of Washington's
% archive as MATPOWER gives them. Every other column is 0, so this is no case for an AC power flow.
mpc.version = '2';
mpc.baseMVA = 100;

% number, type (3 is the slack), load in MW
mpc.bus = [
   1 3     0   0 0 0 0 0 0 0 0 0 0;
   2 1  21.7   0 0 0 0 0 0 0 0 0 0;
   3 1  94.2   0 0 0 0 0 0 0 0 0 0;
   4 1  47.8   0 0 0 0 0 0 0 0 0 0;
   5 1   7.6   0 0 0 0 0 0 0 0 0 0;
   6 1  11.2   0 0 0 0 0 0 0 0 0 0;
   7 1     0   0 0 0 0 0 0 0 0 0 0;
   8 1     0   0 0 0 0 0 0 0 0 0 0;
   9 1  29.5   0 0 0 0 0 0 0 0 0 0;
  10 1     9   0 0 0 0 0 0 0 0 0 0;
  11 1   3.5   0 0 0 0 0 0 0 0 0 0;
  12 1   6.1   0 0 0 0 0 0 0 0 0 0;
  13 1  13.5   0 0 0 0 0 0 0 0 0 0;
  14 1  14.9   0 0 0 0 0 0 0 0 0 0;
];

% bus, output in MW; column 8 is the status
mpc.gen = [
  1 232.4   0 0 0 0 0   1   0 0;
  2  40     0 0 0 0 0   1   0 0;
];

% from, to; column 4 is the reactance, 9 the tap and 11 the status
mpc.branch = [
   1  2   0 0.05917   0 0 0 0   0     0 1;
   1  5   0 0.22304   0 0 0 0   0     0 1;
   2  3   0 0.19797   0 0 0 0   0     0 1;
   2  4   0 0.17632   0 0 0 0   0     0 1;
   2  5   0 0.17388   0 0 0 0   0     0 1;
   3  4   0 0.17103   0 0 0 0   0     0 1;
   4  5   0 0.04211   0 0 0 0   0     0 1;
   4  7   0 0.20912   0 0 0 0   0.978 0 1;
   4  9   0 0.55618   0 0 0 0   0.969 0 1;
   5  6   0 0.25202   0 0 0 0   0.932 0 1;
   6 11   0 0.19890   0 0 0 0   0     0 1;
   6 12   0 0.25581   0 0 0 0   0     0 1;
   6 13   0 0.13027   0 0 0 0   0     0 1;
   7  8   0 0.17615   0 0 0 0   0     0 1;
   7  9   0 0.11001   0 0 0 0   0     0 1;
   9 10   0 0.08450   0 0 0 0   0     0 1;
   9 14   0 0.27038   0 0 0 0   0     0 1;
  10 11   0 0.19207   0 0 0 0   0     0 1;
  12 13   0 0.19988   0 0 0 0   0     0 1;
  13 14   0 0.34802   0 0 0 0   0     0 1;
];
