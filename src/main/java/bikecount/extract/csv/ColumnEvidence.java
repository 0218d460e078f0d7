package bikecount.extract.csv;

import static java.util.Objects.requireNonNull;

import bikecount.io.Text;
import bikecount.model.Export;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.EnumMap;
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

  private static final Pattern NAME_OF_A_DATE = Pattern.compile("(?i)^(date|jour|day|time)\\b");

  private static final Map<Spelling, Spelling> RIVALS =
      Map.of(
          Spelling.DATE_DAY_FIRST, Spelling.DATE_MONTH_FIRST,
          Spelling.TIME_DAY_FIRST, Spelling.TIME_MONTH_FIRST,
          Spelling.DECIMAL_POINT, Spelling.DECIMAL_COMMA);

  /** How well one spelling fits. The sum is that of a column of numbers. */
  private static final class Fit {
    long fitting;
    long missed;
    double sum;
    boolean hasSkippedTime;
    String firstMiss = "";
    long lineOfMiss;
  }

  private final Map<Spelling, Fit> fits = new EnumMap<>(Spelling.class);
  private String example = "";

  ColumnEvidence() {
    Stream.of(Spelling.values()).forEach(spelling -> fits.put(spelling, new Fit()));
  }

  void add(@Nullable String cell, long line) {
    if (cell == null || Spelling.isNoValue(cell)) {
      return;
    }
    example =
        example.isEmpty() || (Numbers.isAmbiguous(cell) && !Numbers.isAmbiguous(example))
            ? cell
            : example;
    fits.forEach(
        (spelling, fit) -> {
          String plain = spelling.plain(cell);
          if (plain != null) {
            fit.fitting++;
            fit.sum += spelling.isNumber() ? Double.parseDouble(plain) : 0;
            fit.hasSkippedTime |= spelling.isTime() && isSkippedInNantes(plain);
          } else if (fit.missed++ == 0) {
            fit.firstMiss = cell;
            fit.lineOfMiss = line;
          }
        });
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
    return requireNonNull(fits.get(spelling)).hasSkippedTime ? "timestamp_ntz" : spelling.type;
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
    return fits.entrySet().stream()
        .anyMatch(
            one -> {
              String plain = one.getKey().isNumber() ? one.getKey().plain(cell) : null;
              Fit fit = one.getValue();
              return plain != null
                  && fit.missed == 0
                  && fit.fitting > 1
                  && Math.abs(Double.parseDouble(plain) - fit.sum) < 1e-6 * Math.abs(fit.sum);
            });
  }

  /**
   * Takes the spellings that the file's other columns leave in no doubt.
   *
   * @param doubts gets what the user should know, in words that follow the column's name
   */
  Spelling settle(String name, Set<Spelling> shown, char delimiter, Consumer<String> doubts) {
    Spelling best = best();
    Spelling rival = rival().orElse(best);
    if (best == Spelling.TEXT) {
      strayCell().ifPresent(doubts);
    }
    if (best.isNumber() && NAME_OF_A_DATE.matcher(name).find() && Dates.isSerial(example)) {
      doubts.accept(
          "%s may be a spreadsheet's number for a date, and is read as a number. Save the column as dates."
              .formatted(Text.quoted(example)));
    }
    if (best == rival || shown.contains(best) != shown.contains(rival)) {
      return shown.contains(rival) ? rival : best;
    }
    if (best == Spelling.DECIMAL_POINT) {
      // Between commas, a point starts decimals. A comma in quotes may be either mark.
      if (delimiter == ',' && example.contains(".") && !shown.contains(rival)) {
        return best;
      }
      doubts.accept(
          "nothing shows whether a number such as %s has thousands or decimals, so it is text."
              .formatted(Text.quoted(example)));
      return Spelling.TEXT;
    }
    // Semicolons come from a country that writes the day first.
    boolean french = delimiter == ';' || shown.contains(Spelling.DECIMAL_COMMA);
    doubts.accept(
        "nothing shows whether a date such as %s has the day or the month first, so %s."
            .formatted(
                Text.quoted(example),
                french ? "the day is taken first, as in France" : "it is text"));
    return french ? best : Spelling.TEXT;
  }

  /** Tells of the first cell that keeps a column of mostly numbers or dates from being one. */
  private Optional<String> strayCell() {
    return fits.entrySet().stream()
        .filter(
            one ->
                one.getKey() != Spelling.TEXT
                    && one.getValue().fitting > 0
                    && 2 * one.getValue().fitting >= one.getValue().missed)
        .max(Comparator.comparingLong(one -> one.getValue().fitting))
        // Among loop numbers, 0674 is no stray.
        .filter(one -> !(one.getKey().isNumber() && Numbers.isDigits(one.getValue().firstMiss)))
        .map(
            one ->
                "line %s has %s, which is no %s like the other cells, so the whole column is text. Mend or empty that cell."
                    .formatted(
                        one.getValue().lineOfMiss,
                        Text.quoted(one.getValue().firstMiss),
                        one.getKey().isDate()
                            ? "date"
                            : one.getKey().isNumber() ? "number" : "true or false"));
  }

  private boolean fitsAll(Spelling spelling) {
    Fit fit = fits.get(spelling);
    return fit != null && fit.missed == 0;
  }
}
