package io.steamlens.service.store;

import java.util.BitSet;

/**
 * A period that outputs are to be sent again, from the archive.
 *
 * @param to is left out
 * @param series the numbers of those to send. With none, only the period's roll-ups are due.
 * @param vanished those of them that have lost a value, which an output must be made to forget
 */
public record Resend(long from, long to, BitSet series, BitSet vanished, Alerts alerts) {
    /** What becomes of the period's alerts. */
    public enum Alerts {
        LEAVE,
        SEND,
        /** Some have been taken back, so an output that can forgets them all before it gets the rest. */
        REPLACE
    }

    /** Every one of so many series. */
    static Resend ofAll(long from, long to, int series, Alerts alerts) {
        BitSet all = new BitSet();
        all.set(0, series);
        return new Resend(from, to, all, new BitSet(), alerts);
    }
}
