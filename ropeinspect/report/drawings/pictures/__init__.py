"""Pictures of how to measure a rope and what to look for, for the manual and the field card."""
