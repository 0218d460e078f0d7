package bikecount.query.views;

import static java.util.Objects.requireNonNull;

import bikecount.extract.csv.DateEvidence;
import bikecount.extract.csv.Dates;
import bikecount.extract.csv.Numbers;
import bikecount.extract.csv.Spelling;
import bikecount.io.Text;
import bikecount.model.DateOrder;
import bikecount.model.Export;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles how a CSV column is spelled, from all of its cells and then from the file's others. */
final class ColumnEvidence {
  /** A spelling that misses so many more cells than it fits is not tried any more. */
  private static final int HOPELESS = 100;

  private static final double ROUNDING = 1e-6;
  private static final Pattern NAME_OF_A_DATE = Pattern.compile("(?i)^(date|jour|day|time)\\b");

  private static final Map<Spelling, Spelling> RIVALS =
      Map.of(
          Spelling.DATE_DAY_FIRST, Spelling.DATE_MONTH_FIRST,
          Spelling.TIME_DAY_FIRST, Spelling.TIME_MONTH_FIRST,
          Spelling.DECIMAL_POINT, Spelling.DECIMAL_COMMA);

  /** What the file as a whole shows, for a column that is in doubt by itself. */
  record Habits(char delimiter, Set<Spelling> shown, Optional<DateOrder> dateOrder) {}

  /** How well one spelling fits. The sum is that of a column of numbers. */
  private static final class Fit {
    final Spelling spelling;
    long fitting;
    long missed;
    double sum;
    boolean hasSkippedTime;
    String firstMiss = "";
    long lineOfMiss;

    Fit(Spelling spelling) {
      this.spelling = spelling;
    }

    void add(String cell, long line) {
      String plain = spelling.plain(cell);
      if (plain == null) {
        if (missed == 0) {
          firstMiss = cell;
          lineOfMiss = line;
        }
        missed++;
        return;
      }
      fitting++;
      if (spelling.isNumber()) {
        sum += Double.parseDouble(plain);
      }
      hasSkippedTime |= spelling.isTime() && isSkippedInNantes(plain);
    }

    boolean addsUpTo(String cell) {
      String plain = spelling.isNumber() ? spelling.plain(cell) : null;
      return plain != null
          && missed == 0
          && fitting > 1
          && Math.abs(Double.parseDouble(plain) - sum) < ROUNDING * Math.abs(sum);
    }

    /** Whether a third of the cells or more are spelled this way. */
    boolean isCommon() {
      return spelling != Spelling.TEXT && fitting > 0 && 2 * fitting >= missed;
    }
  }

  private final Map<Spelling, Fit> fits = new EnumMap<>(Spelling.class);
  private String example = "";

  ColumnEvidence() {
    Stream.of(Spelling.values()).forEach(spelling -> fits.put(spelling, new Fit(spelling)));
  }

  void add(@Nullable String cell, long line) {
    if (cell == null || Spelling.isNoValue(cell)) {
      return;
    }
    if (example.isEmpty() || (Numbers.isAmbiguous(cell) && !Numbers.isAmbiguous(example))) {
      example = cell;
    }
    fits.values().forEach(fit -> fit.add(cell, line));
    fits.values().removeIf(fit -> fit.missed > fit.fitting + HOPELESS);
  }

  /** The most specific spelling that fits every cell. */
  Spelling best() {
    return example.isEmpty()
        ? Spelling.TEXT
        : fits.keySet().stream().filter(this::fitsAll).findFirst().orElseThrow();
  }

  /**
   * Spark's name for the type. A time stays as it is written, so a column that has 02:30 on the
   * last Sunday in March, as hourly weather in UTC has, cannot be on Nantes' clock.
   */
  String typeAs(Spelling spelling) {
    return requireNonNull(fits.get(spelling)).hasSkippedTime ? "timestamp_ntz" : spelling.type();
  }

  private static boolean isSkippedInNantes(String time) {
    return time.contains("T")
        && Export.NANTES.getRules().getValidOffsets(LocalDateTime.parse(time)).isEmpty();
  }

  /** Another spelling that fits every cell, and would give other values. */
  Optional<Spelling> rival() {
    return Optional.ofNullable(RIVALS.get(best())).filter(this::fitsAll);
  }

  /** Whether a cell is the sum of the column's numbers so far, of which there are several. */
  boolean addsUpTo(String cell) {
    return fits.values().stream().anyMatch(fit -> fit.addsUpTo(cell));
  }

  /** Tells which orders read this column, if it is one of dates such as 01/03/2025. */
  void addTo(DateEvidence dates) {
    if (best().isDate() && best().order().orElseThrow() != DateOrder.YEAR_FIRST) {
      Set<DateOrder> orders = EnumSet.of(best().order().orElseThrow());
      rival().flatMap(Spelling::order).ifPresent(orders::add);
      dates.addColumn(orders, example);
    }
  }

  /** Each doubt is in words that follow the column's name. */
  Spelling settle(String name, Habits file, Consumer<String> doubts) {
    Spelling best = best();
    if (best == Spelling.TEXT) {
      strayCell().ifPresent(doubts);
    }
    if (best.isNumber() && NAME_OF_A_DATE.matcher(name).find() && Dates.isSerial(example)) {
      doubts.accept(
          "%s may be a spreadsheet's number for a date, and is read as a number. Save the column as dates."
              .formatted(Text.quoted(example)));
    }
    Optional<Spelling> rival = rival();
    if (rival.isEmpty()) {
      return best;
    }
    return best.isNumber()
        ? settleDecimalMark(file, doubts)
        : settleDateOrder(best, rival.get(), file, doubts);
  }

  private Spelling settleDecimalMark(Habits file, Consumer<String> doubts) {
    boolean points = file.shown().contains(Spelling.DECIMAL_POINT);
    boolean commas = file.shown().contains(Spelling.DECIMAL_COMMA);
    if (points != commas) {
      return points ? Spelling.DECIMAL_POINT : Spelling.DECIMAL_COMMA;
    }
    // Between commas, a point starts decimals. A comma in quotes may be either mark.
    if (file.delimiter() == ',' && example.contains(".") && !commas) {
      return Spelling.DECIMAL_POINT;
    }
    doubts.accept(
        "nothing shows whether a number such as %s has thousands or decimals, so it is text."
            .formatted(Text.quoted(example)));
    return Spelling.TEXT;
  }

  private Spelling settleDateOrder(
      Spelling dayFirst, Spelling monthFirst, Habits file, Consumer<String> doubts) {
    Optional<DateOrder> order = file.dateOrder();
    if (order.isEmpty()) {
      order =
          DateEvidence.usualWith(file.delimiter(), file.shown().contains(Spelling.DECIMAL_COMMA));
      doubts.accept(
          "nothing shows whether a date such as %s has the day or the month first, so %s."
              .formatted(
                  Text.quoted(example),
                  order.isPresent() ? "the day is taken first, as in France" : "it is text"));
    }
    if (order.isEmpty()) {
      return Spelling.TEXT;
    }
    return order.get() == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
  }

  /** Tells of the first cell that keeps a column of mostly numbers or dates from being one. */
  private Optional<String> strayCell() {
    Fit most =
        fits.values().stream()
            .filter(Fit::isCommon)
            .max(Comparator.comparingLong(fit -> fit.fitting))
            .orElse(null);
    // Among loop numbers, 0674 is no stray.
    if (most == null || (most.spelling.isNumber() && Numbers.isDigits(most.firstMiss))) {
      return Optional.empty();
    }
    return Optional.of(
        "line %s has %s, which is no %s like the other cells, so the whole column is text. Mend or empty that cell."
            .formatted(most.lineOfMiss, Text.quoted(most.firstMiss), inWords(most.spelling)));
  }

  private static String inWords(Spelling spelling) {
    if (spelling.isDate()) {
      return "date";
    }
    return spelling.isNumber() ? "number" : "true or false";
  }

  private boolean fitsAll(Spelling spelling) {
    Fit fit = fits.get(spelling);
    return fit != null && fit.missed == 0;
  }
}
