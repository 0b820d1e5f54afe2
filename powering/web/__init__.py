"""The page that `powering serve` opens. The server only holds files and passes tasks to its workers."""
