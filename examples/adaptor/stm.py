#!/usr/bin/env python3
"""A small adaptor with an STM inside: application level, lock-step, standard input and output.

The STM starts, opens its control connection and checks the on-board's version. It goes no
further than state PO. Keep serve(), and put your device in the place of class STM.
"""

import json
import sys

MS = 1_000_000  # the protocol's times are in nanoseconds

NID_STM = 20
CONTROL = {"stm": NID_STM + 70, "onboard": 2, "sap": 33}  # SUBSET-035 6.4, 6.5
VERSION = (4, 0)
STATE_PO = 1
BOOT_TIME, REACTION = 2000 * MS, 50 * MS


def bits(value, width):
    return format(value, f"0{width}b")


def packet(number, body):
    """NID_PACKET, L_PACKET and the variables (SUBSET-058), as a string of bits."""
    return bits(number, 8) + bits(21 + len(body), 13) + body


def encode(*packets):
    """NID_STM, L_MESSAGE, the packets and the padding, in hexadecimal."""
    body = "".join(packets)
    body += "0" * (-len(body) % 8)
    size = len(body) // 8
    return (bytes([NID_STM, 2 + size]) + int(body, 2).to_bytes(size, "big")).hex()


def decode(message):
    """Yields each packet's number and the bits of its variables."""
    rest = "".join(bits(byte, 8) for byte in bytes.fromhex(message)[2:])
    while len(rest) >= 21:
        length = int(rest[8:21], 2)
        if not 21 <= length <= len(rest):
            raise ValueError(f"L_PACKET is {length}")
        yield int(rest[:8], 2), rest[21:length]
        rest = rest[length:]


class STM:
    def __init__(self):
        self.now = 0
        self.powered = False
        self.agenda = []  # the outputs to come: (time, kind, event), earliest first

    def later(self, delay, kind, **members):
        self.agenda.append((self.now + delay, kind, {**CONTROL, **members}))
        self.agenda.sort(key=lambda output: output[0])

    def send(self, *packets):
        """Every message carries the state, in packet STM-15."""
        self.later(REACTION, "message", hex=encode(*packets, packet(15, bits(STATE_PO, 4))))

    def take(self, kind, event):
        """Applies an input at the present time."""
        if kind == "power":
            if event["on"] != self.powered:
                self.powered, self.agenda = event["on"], []
                if self.powered:
                    self.later(BOOT_TIME, "connect", safety=4)
        elif not self.powered or any(event[key] != value for key, value in CONTROL.items()):
            return
        elif kind == "connected":
            self.send(packet(1, bits(VERSION[0], 8) + bits(VERSION[1], 8)))
        elif kind == "message":
            for number, body in decode(event["hex"]):
                if number == 1:
                    self.check_version(int(body[:8], 2))

    def check_version(self, major):
        """SUBSET-035 7.1.2."""
        if major == VERSION[0]:
            self.send(packet(181, "0"))  # it needs no Specific NTC Data
        else:
            self.later(REACTION, "disconnect", final=True)

    def advance(self, until):
        """Runs to the next outputs or to the given time, whichever is first."""
        self.now = min(until, self.agenda[0][0]) if self.agenda else until
        due = [(kind, event) for at, kind, event in self.agenda if at == self.now]
        del self.agenda[: len(due)]
        return due


def say(line_type, **members):
    print(json.dumps({"type": line_type, **members}), flush=True)


def serve():
    stm = STM()
    for text in sys.stdin:
        line = json.loads(text)
        epoch = line.get("epoch")
        if line["type"] == "hello":
            say("greeting", protocol=1, device={
                "name": "Example STM", "version": "1", "side": "stm",
                "bus": "application", "clock": "lock_step", "interfaces": ["bus", "power"],
            })
        elif line["type"] == "reset":
            stm = STM()
            say("ready", epoch=epoch)
        elif line["type"] == "input":
            stm.take(line["kind"], line["event"])
        elif line["type"] == "advance":
            for kind, event in stm.advance(line["until_ns"]):
                say("output", epoch=epoch, at_ns=stm.now, kind=kind, event=event)
            say("reached", epoch=epoch, at_ns=stm.now)
        else:
            raise ValueError(f"unknown line {line['type']}")


if __name__ == "__main__":
    try:
        serve()
    except (KeyError, ValueError) as error:
        say("error", text=repr(error))
        sys.exit(1)
