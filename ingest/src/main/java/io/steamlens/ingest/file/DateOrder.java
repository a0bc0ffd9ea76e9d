package io.steamlens.ingest.file;

/** The order of day, month and year in a date written in figures. */
enum DateOrder {
    DMY,
    MDY,
    YMD
}
