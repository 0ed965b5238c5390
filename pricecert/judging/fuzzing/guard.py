"""A program that reads the id of a solver's session, and ends that session when its own input ends.

Its input ends when pricecert does, however that ends. It imports nothing of ours, so that it starts quickly.
"""

import os
import signal
import sys


def end_session(session: int) -> None:
    """A wrapper such as `timeout` starts a process group of its own. Such groups are found where there is a /proc."""
    groups = {session}
    for name in os.listdir("/proc") if os.path.isdir("/proc") else ():
        try:
            if name.isdecimal() and os.getsid(int(name)) == session:
                groups.add(os.getpgid(int(name)))
        except OSError:  # it has ended
            continue
    for group in groups:
        try:
            os.killpg(group, signal.SIGKILL)
        except OSError:
            continue


if __name__ == "__main__" and (told := sys.stdin.read()):
    end_session(int(told))
