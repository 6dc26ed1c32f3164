"""A Dask scheduler, a worker or the command line, as a process that can use no address but 127.0.0.1.

Left to its defaults, Dask listens on every interface, and finds its own address by connecting to an outside one. So
each address is given, no nanny is used, and an audit hook ends the process before any socket call that strays.
"""

import asyncio
import os
import sys

HOST = "127.0.0.1"
_CALLS = ("socket.bind", "socket.connect", "socket.sendto", "socket.sendmsg")


def refuse(what):
    os.write(2, f"Not allowed: {what}\n".encode())
    os._exit(99)


def keep_to_loopback(event, arguments):
    if event in _CALLS and isinstance(address := arguments[1], tuple) and address[0] != HOST:
        refuse(f"{event} {address}")
    if event in ("socket.getaddrinfo", "socket.gethostbyname") and arguments[0] != HOST:
        refuse(f"{event} {arguments[0]}")


def keep_out_of_courses(event, arguments):
    """A worker on another machine would not see them."""
    if event == "open" and any(word in str(arguments[0]) for word in ("/instructor/", "/students/", "homework.yaml")):
        refuse(f"open {arguments[0]}")


async def serve(make):
    async with make() as node:
        print(node.address, flush=True)
        # The pipe closes when the tests end, however they end.
        await asyncio.to_thread(sys.stdin.read)
        os._exit(0)


def run_node(role, scheduler=None):
    import dask
    import distributed

    dask.config.set({f"distributed.{role}.http.routes": [], "distributed.worker.profile.enabled": False})
    # Given plain "tcp", a worker would also open a socket to port 80 of the scheduler's host, to find its own address.
    options = {"host": HOST, "port": 0, "protocol": "tcp://", "dashboard": False, "dashboard_address": f"{HOST}:0"}
    if role == "scheduler":
        sys.modules["kingpost"] = None
        asyncio.run(serve(lambda: distributed.Scheduler(**options)))
    else:
        sys.addaudithook(keep_out_of_courses)
        asyncio.run(serve(lambda: distributed.Worker(scheduler, nthreads=2, memory_limit=0, **options)))


def run_command(patience, *arguments):
    from kingpost.app.cli import main
    from kingpost.generator import cluster

    cluster.CONNECT_WITHIN = cluster.WORKERS_WITHIN = float(patience)
    sys.addaudithook(lambda event, arguments: event == "socket.bind" and refuse(f"a client's {event}"))
    sys.argv[1:] = arguments
    main()


if __name__ == "__main__":
    sys.addaudithook(keep_to_loopback)
    if sys.argv[1] == "kingpost":
        run_command(*sys.argv[2:])
    else:
        run_node(*sys.argv[1:])
