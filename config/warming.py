import threading


def warm_up_in_background() -> None:
    """Compile the hourly model as a process starts, so that no page or job has to."""
    from engine.simulation.run import warm_up

    threading.Thread(target=warm_up, daemon=True).start()
