"""A package for each family of certificates. `walk` orders its records, and each engine has a module."""
