"""What the findings come to: verdict, score, strength, load and dates."""
