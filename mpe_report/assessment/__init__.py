"""From a profile to the frozen tree of results. Pure: no files, clock or globals."""
