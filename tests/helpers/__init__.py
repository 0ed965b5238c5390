"""What several test files share: small instances, brute force, and ways to damage a file."""
