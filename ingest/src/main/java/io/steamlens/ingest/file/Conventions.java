package io.steamlens.ingest.file;

import static java.util.Objects.requireNonNull;

import io.steamlens.ingest.BadInputException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a sheet writes its dates and numbers, as told by the user or shown by the sheet itself. */
record Conventions(DateOrder order, DecimalMark decimal) {
    /** Reads only as far as it takes to be sure, and refuses what stays ambiguous. */
    static Conventions of(Sheet sheet, Layout layout, ReadOptions options) {
        Optional<DateOrder> order = options.settings().choice(Setting.DATE_ORDER, DateOrder.class);
        Optional<DecimalMark> decimal = options.settings().choice(Setting.DECIMAL, DecimalMark.class);
        IdentityHashMap<Timing, TimeReader> readers = new IdentityHashMap<>();
        layout.series().forEach(series -> readers.computeIfAbsent(series.timing(), timing -> timing.reader(options)));
        Dates dates = new Dates(sheet.name());
        long[] rows = {0};
        Numbers numbers = new Numbers(sheet);
        sheet.read(row -> {
            Timing timing = null;
            boolean timed = false;
            for (Layout.Series series : row.line() < layout.firstLine() ? List.<Layout.Series>of() : layout.series()) {
                if (!series.timing().equals(timing)) {
                    timing = series.timing();
                    timed = dates.observe(row, timing.start(), requireNonNull(readers.get(timing)));
                }
                if (timed) {
                    numbers.observe(row, series.value());
                }
            }
            return row.line() < layout.firstLine()
                    || rows[0]++ < TableFinder.ROWS_NEEDED
                    || (order.isEmpty() && dates.open())
                    || (decimal.isEmpty() && numbers.open());
        });
        return new Conventions(order.orElseGet(dates::decide), decimal.orElseGet(numbers::decide));
    }

    private record Example(long line, String text) {}

    private static final class Dates {
        private final String file;

        private final Map<DateOrder, Example> provenBy = new EnumMap<>(DateOrder.class);
        /** Orders in which a row follows its neighbour within a day where the other order jumps a month. */
        private final Set<DateOrder> smooth = EnumSet.noneOf(DateOrder.class);

        private @Nullable Example ambiguous;
        private boolean needsOrder;
        private boolean yearUnsure = true;
        private boolean yearFirst;
        private long firstDay = TimeCell.NO_TIME;
        private boolean dotted;
        private boolean yearMayLead;
        private long lastDayFirst = -TimeCell.END_OF_TIME;
        private long lastMonthFirst = -TimeCell.END_OF_TIME;

        Dates(String file) {
            this.file = file;
        }

        boolean observe(Row row, TimeColumns columns, TimeReader reader) {
            if (!reader.isTime(row)) {
                return false;
            }
            TimeCell time = reader.cell;
            needsOrder = time.needsOrder();
            if (!needsOrder) {
                return true;
            }
            observeYearFirst(time);
            long dayFirst = time.millis(DateOrder.DMY);
            long monthFirst = time.millis(DateOrder.MDY);
            if (ambiguous == null && (dayFirst != monthFirst || time.yearMayLead())) {
                ambiguous = new Example(row.line(), row.quote(columns.first()));
                dotted = time.dotted();
                yearMayLead = time.yearMayLead();
            }
            if ((dayFirst == TimeCell.NO_TIME) != (monthFirst == TimeCell.NO_TIME)) {
                provenBy.computeIfAbsent(
                        dayFirst == TimeCell.NO_TIME ? DateOrder.MDY : DateOrder.DMY,
                        unused -> new Example(row.line(), row.quote(columns.first())));
            } else {
                boolean nearDayFirst = Math.abs(dayFirst - lastDayFirst) < TimeCell.DAY;
                if (nearDayFirst != Math.abs(monthFirst - lastMonthFirst) < TimeCell.DAY) {
                    smooth.add(nearDayFirst ? DateOrder.DMY : DateOrder.MDY);
                }
                lastDayFirst = dayFirst;
                lastMonthFirst = monthFirst;
            }
            return true;
        }

        /** In 24/03/14, the field that changes from one day to the next is the day. */
        private void observeYearFirst(TimeCell time) {
            long day = time.millis(DateOrder.YMD) == TimeCell.NO_TIME
                    ? TimeCell.NO_TIME
                    : time.millis(DateOrder.YMD) / TimeCell.DAY;
            if (yearUnsure && (day == TimeCell.NO_TIME || (firstDay != TimeCell.NO_TIME && day != firstDay))) {
                yearUnsure = false;
                yearFirst = day != TimeCell.NO_TIME && Math.abs(day - firstDay) == 1;
            }
            firstDay = firstDay == TimeCell.NO_TIME ? day : firstDay;
        }

        boolean open() {
            return (yearUnsure && needsOrder)
                    || (provenBy.isEmpty() && !yearFirst && (ambiguous != null || lastDayFirst >= 0) && needsOrder);
        }

        DateOrder decide() {
            if (yearFirst) {
                return DateOrder.YMD;
            }
            Example dayFirst = provenBy.get(DateOrder.DMY);
            Example monthFirst = provenBy.get(DateOrder.MDY);
            if (ambiguous != null && yearMayLead) {
                throw new BadInputException(
                        file,
                        ambiguous.line,
                        ambiguous.text
                                + " could start with the year, the day or the month. Say which with --date-order ymd, dmy or mdy.");
            }
            if (dayFirst != null && monthFirst != null) {
                throw new BadInputException(
                        file,
                        monthFirst.line,
                        "%s has the month first, but %s on line %d has the day first. Export the file again with one form of date."
                                .formatted(monthFirst.text, dayFirst.text, dayFirst.line));
            }
            if (monthFirst != null || dayFirst != null || ambiguous == null || dotted) {
                return monthFirst != null ? DateOrder.MDY : DateOrder.DMY;
            }
            if (smooth.size() == 1) {
                return smooth.iterator().next();
            }
            throw new BadInputException(
                    file,
                    ambiguous.line,
                    "nothing tells whether " + ambiguous.text
                            + " has the day or the month first. Say which with --date-order dmy or --date-order mdy.");
        }
    }

    private static final class Numbers {
        private final Sheet sheet;
        private final NumberCell withPoint = new NumberCell(DecimalMark.POINT);
        private final NumberCell withComma = new NumberCell(DecimalMark.COMMA);
        private final Map<DecimalMark, Example> provenBy = new EnumMap<>(DecimalMark.class);
        private @Nullable Example ambiguous;

        Numbers(Sheet sheet) {
            this.sheet = sheet;
        }

        void observe(Row row, int column) {
            boolean point = withPoint.read(row, column);
            boolean comma = withComma.read(row, column);
            if (point != comma) {
                provenBy.computeIfAbsent(
                        point ? DecimalMark.POINT : DecimalMark.COMMA,
                        unused -> new Example(row.line(), row.quote(column)));
            } else if (point
                    && ambiguous == null
                    && withPoint.value() != withComma.value()
                    && !(sheet.favoursPoint() && row.text(column).contains("."))) {
                ambiguous = new Example(row.line(), row.quote(column));
            }
        }

        boolean open() {
            return provenBy.isEmpty();
        }

        DecimalMark decide() {
            Example point = provenBy.get(DecimalMark.POINT);
            Example comma = provenBy.get(DecimalMark.COMMA);
            if (point != null && comma != null) {
                throw new BadInputException(
                        sheet.name(),
                        comma.line,
                        "%s has a decimal comma, but %s on line %d has a decimal point. Mend the file, or say which to read with --decimal point or --decimal comma."
                                .formatted(comma.text, point.text, point.line));
            }
            if (point == null && comma == null && ambiguous != null) {
                throw new BadInputException(
                        sheet.name(),
                        ambiguous.line,
                        "nothing tells whether " + ambiguous.text
                                + " has decimals or grouped thousands. Say which mark is the decimal one with --decimal point or --decimal comma.");
            }
            return comma != null ? DecimalMark.COMMA : DecimalMark.POINT;
        }
    }
}
