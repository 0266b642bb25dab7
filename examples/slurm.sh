#!/bin/sh
# Proves an optimum on a Slurm cluster: a job array works on the shards, and a last job merges them.
#
#   sh examples/slurm.sh PROBLEM CERT SHARDS [FLAGS FOR SBATCH, such as --time=60 --cpus-per-task=4]
#
# It needs `quadcert` on the PATH of every node, and a folder that they share. If CERT exists, the search goes on from it.
set -eu
export PROBLEM="$1" CERT="$2" SHARDS="$3"
shift 3
PARTS=$(mktemp -d "$CERT.parts-XXXXXX")
export PARTS

# Several open leaves for each shard even out their work.
if [ -e "$CERT" ]; then
  cp "$CERT" "$PARTS/start.json"
else
  quadcert solve "$PROBLEM" --node-limit $((8 * SHARDS)) -o "$PARTS/start.json"
fi

# A minute before its time is up, a shard gets SIGTERM, and writes what it has proved.
array=$(sbatch --parsable --array="1-$SHARDS" --signal=B:TERM@60 --output="$PARTS/%a.log" "$@" <<'EOF'
#!/bin/sh
exec quadcert solve "$PROBLEM" --resume "$PARTS/start.json" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" -o "$PARTS/$SLURM_ARRAY_TASK_ID.json"
EOF
)

# It runs even if a shard fails. The leaves of that shard then stay open.
sbatch --dependency="afterany:${array%%;*}" --output="$PARTS/merge.log" "$@" <<'EOF'
#!/bin/sh
exec quadcert merge "$PARTS"/*.json -o "$CERT"
EOF
