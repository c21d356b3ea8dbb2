"""Tables and figures from the result files and traces of cjps-bench."""
