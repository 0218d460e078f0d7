package bikecount.model;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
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
 * @param street for a note of that kind, what its loops have in common
 */
public record Note(
    String loop,
    @Nullable LocalDate first,
    @Nullable LocalDate last,
    Kind kind,
    @Nullable String value,
    @Nullable String comment,
    @JsonIgnore String street)
    implements Serializable {
  /** Those of the view {@code notes}. */
  public static final String COLUMNS =
      "loop_number string, first_date date, last_date date, kind string, value string, comment"
          + " string";

  public enum Kind {
    REAL,
    CLOSED,
    WRONG,
    RETIRED,
    SAME_AS,
    STREET,
    REMARK;

    @JsonValue
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Optional<Kind> of(String word) {
      return Stream.of(values())
          .filter(kind -> kind.word().equalsIgnoreCase(word.replaceAll("[ _]", "-")))
          .findFirst();
    }
  }

  public boolean covers(LocalDate date) {
    return (first == null || !date.isBefore(first)) && (last == null || !date.isAfter(last));
  }
}
