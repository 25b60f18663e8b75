# Shards, their merging, and Slurm.
target_sources(pb_regress PRIVATE
  balance.c
  carried_files.c
  check_record.c
  command.c
  difference.c
  digest.c
  dispatch.c
  shard.c
  shard_file.c
  shard_set.c
  slurm.c
  submission.c
  tracker.c)
