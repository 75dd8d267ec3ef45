"""What a user does to a logbook. A front end reads the answers, calls this layer, and shows the result."""
