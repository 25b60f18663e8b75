# Shards, their merging, and Slurm.
target_sources(pb_regress PRIVATE
  ../cli/cluster_options.c
  ../cli/lot.c
  ../cli/mc_shard.c
  ../cli/merge.c
  ../cli/signoff_shard.c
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
