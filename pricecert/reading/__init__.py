"""Files and Python data, as people have them, to instances. docs/reading.md states the rules.

A reader turns one format into a `Network`; `assembly.assemble` adds the agent table and the survey, and applies
the options.
"""
