"""What is known of one rope, in the terms that facts read."""
