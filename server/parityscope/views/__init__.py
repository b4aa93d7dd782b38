"""What the page is sent: scenes, frames, timelines and inspections."""
