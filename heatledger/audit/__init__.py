"""What is kept of each run and each seal, and what changed between two of them."""
