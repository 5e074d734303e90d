#!/bin/bash
# Makes one table as 16 shards. Each task takes its shard from the array, and writes point.I-of-16.csv.
#
#   job=$(sbatch --parsable examples/table.slurm)
#   sbatch --dependency=afterok:$job --wrap 'fingerproof merge point.*-of-16.csv --output point.csv'
#
# A task that is requeued resumes its own shard. So does one that is submitted again from the same folder, as with
# `sbatch --array=3,7 examples/table.slurm`: keep the hidden file that the first run leaves there, and submit the
# merge again too.
#SBATCH --array=0-15
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
#SBATCH --requeue

fingerproof table point --theta 1:1:120 --lambda 0.76:0.002:0.99 --digits 100 \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --output point.csv
