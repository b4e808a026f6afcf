executable('bench', 'bench/bench.c', '../cli/demo/residents.c', dependencies: [sync, screens])
