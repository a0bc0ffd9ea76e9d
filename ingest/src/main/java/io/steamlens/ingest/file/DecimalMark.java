package io.steamlens.ingest.file;

/** What separates a number's whole part from its fraction. The other mark may group thousands. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    final char mark;
    final char grouping;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        this.grouping = grouping;
    }
}
