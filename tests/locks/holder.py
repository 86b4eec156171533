"""Takes a lock in a process of its own, says so, and does more work when it is given a line."""

import sys

from bacs.db import connect, engine_for

url, how = sys.argv[1:]


def wait():
    print("holding", flush=True)
    sys.stdin.readline()


def leave_a_mark(tx):
    tx.connection.exec_driver_sql("INSERT INTO marks VALUES (1)")


with connect(engine_for(url)) as db:
    if how == "named":
        with db.exclusively("working"):
            wait()
            print(db.still_holds_its_locks(), flush=True)
            with db.writing() as tx:
                leave_a_mark(tx)
    elif how == "copying":
        with db.writing() as tx:
            cursor = tx.connection.connection.cursor()
            with cursor.copy("COPY marks FROM STDIN"):
                wait()
            leave_a_mark(tx)
    else:
        with db.writing() as tx:
            leave_a_mark(tx)
            wait()
