"""The commands: their options, and what they print. Each imports its work only when it runs, to start quickly."""
