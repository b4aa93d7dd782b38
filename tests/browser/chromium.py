"""How the tests and benchmarks start Chromium."""

import os
import shutil


def launch_arguments():
    """The browser named in PARITYSCOPE_BROWSER, else one on PATH, else Playwright's own."""
    # The headless shell has no window to set up, which halves the cost of a test's page.
    usual = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    names = (os.environ.get("PARITYSCOPE_BROWSER"), *usual)
    path = next(filter(None, map(shutil.which, filter(None, names))), None)
    flags = [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
    ]
    return {"executable_path": path, "args": flags}
