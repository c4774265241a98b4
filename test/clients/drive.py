"""Books each line of standard input with the manual's code, and prints the answers."""
import json
import sys

from bookings import book

for line in sys.stdin:
    print(json.dumps(book(json.loads(line), sys.argv[1])))
