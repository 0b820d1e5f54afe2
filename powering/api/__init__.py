"""The library as users call it: read the files, run a workflow, return a result that can show itself."""
