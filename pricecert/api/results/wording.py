from pricecert.report.phrases import *  # noqa: F403
