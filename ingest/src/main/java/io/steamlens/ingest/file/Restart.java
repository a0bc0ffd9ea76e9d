package io.steamlens.ingest.file;

/** Breaks off the work on some files, to start it again with what has been learnt of them. */
final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Whether the samples turned out to need sorting. If not, the files are to be read in another way. */
    final boolean outOfOrder;

    Restart(boolean outOfOrder) {
        super(null, null, false, false);
        this.outOfOrder = outOfOrder;
    }
}
