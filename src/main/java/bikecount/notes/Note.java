package bikecount.notes;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a person knows of one loop, and the counts cannot show.
 *
 * @param first null, like the last date, where the note is open
 * @param loops all those of its line, joined by a plus
 */
public record Note(
    String loop,
    @Nullable LocalDate first,
    @Nullable LocalDate last,
    Kind kind,
    @Nullable String value,
    @Nullable String comment,
    String loops)
    implements Serializable {
  /** In place of a loop's number, it stands for them all. */
  public static final String EVERY_LOOP = "*";

  public enum Kind {
    REAL,
    CLOSED,
    WRONG,
    RETIRED,
    SAME_AS,
    STREET,
    REMARK;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Optional<Kind> of(String word) {
      return Stream.of(values())
          .filter(kind -> kind.word().equalsIgnoreCase(word.replaceAll("[ _]", "-")))
          .findFirst();
    }
  }

  /** The same note on another loop. */
  public Note about(String other) {
    return new Note(other, first, last, kind, value, comment, loops);
  }

  public boolean covers(LocalDate date) {
    return (first == null || !date.isBefore(first)) && (last == null || !date.isAfter(last));
  }
}
