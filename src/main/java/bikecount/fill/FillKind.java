package bikecount.fill;

import bikecount.analysis.View;
import bikecount.analysis.Views;
import bikecount.table.Table;
import bikecount.table.Version;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Which of the two views a version of a filled table holds. */
public enum FillKind {
  FILLED,
  MENDED;

  /** What follows the name of a table of counts in the usual name of this kind's table. */
  public String suffix() {
    return "." + word();
  }

  /** The view's name. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  View<?> view(int maxGap) {
    return this == MENDED ? Views.mended(maxGap) : Views.filled(maxGap);
  }

  /** What a version of this kind has in the history: its table of counts, and the view of them. */
  List<String> sources(Table counts) {
    String name = counts.location().name();
    return List.of(counts.version() == null ? name : name + " version " + counts.version(), word());
  }

  /** Nothing for a version that no fill wrote. */
  static Optional<FillKind> of(Version version) {
    List<String> sources = version.sources();
    return Stream.of(values())
        .filter(kind -> sources.size() == 2 && sources.get(1).equals(kind.word()))
        .findFirst();
  }
}
