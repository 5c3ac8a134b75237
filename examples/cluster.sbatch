#!/bin/bash
# A million simulated outbreaks on four machines: sbatch examples/cluster.sbatch
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=00:20:00

mpirun --bind-to none build/mpi/contagium simulate --population 1000000 --r0 2 --gamma 0.2 \
  --replicates 1000000 --seed 1 --threads "$SLURM_CPUS_PER_TASK" -o outbreaks.json
