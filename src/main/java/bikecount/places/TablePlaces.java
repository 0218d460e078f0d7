package bikecount.places;

import bikecount.extract.files.FileFinder;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.io.WholeFile;
import bikecount.model.Refusal;
import bikecount.table.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The places of one table's loops: those that the user names, or else the copy that is kept beside
 * the table. A portal that is down then costs nobody a map.
 */
public final class TablePlaces {
  /** The counters of one city are never so far from all others. */
  private static final int FAR_KILOMETRES = 50;

  private static final int MOST_NAMED = 20;

  private final Location table;
  private final Consumer<String> warn;
  private @Nullable PlacesFile file;

  /** Whether the file is the one that the user named. */
  private boolean named;

  private TablePlaces(Location table, Consumer<String> warn) {
    this.table = table;
    this.warn = warn;
  }

  /**
   * Refuses a local file that is missing or wrong.
   *
   * @param locations a file or a URL, or null for the copy
   */
  public static TablePlaces read(
      Location table, @Nullable String locations, Consumer<String> progress, Consumer<String> warn)
      throws IOException {
    TablePlaces places = new TablePlaces(table, warn);
    if (locations == null) {
      places.readCopy();
    } else {
      places.readNamed(locations, progress);
    }
    return places;
  }

  private void readNamed(String locations, Consumer<String> progress) throws IOException {
    try {
      file = PlacesFile.read(table.platform(), locations, progress);
      named = true;
    } catch (Refusal failure) {
      if (!FileFinder.isDownload(locations)) {
        throw failure;
      }
      readCopy();
      String instead =
          file == null ? "Going on without places." : "Using the places in " + copyName() + ".";
      warn.accept(failure.problem() + " " + instead);
    }
  }

  private void readCopy() throws IOException {
    try {
      file =
          table
              .findBeside(SideFile.LOCATIONS)
              .map(copy -> PlacesFile.read(table.platform(), copy, step -> {}))
              .orElse(null);
    } catch (Refusal damaged) {
      warn.accept(damaged.problem() + " Going on without it.");
    }
  }

  public Places places() {
    return file == null ? Places.NONE : file.places();
  }

  /** Where the files are that were read, downloads and pipes aside. */
  public Set<Path> paths() {
    return file == null ? Set.of() : file.paths();
  }

  /** Refuses a file that the user named, if it places none of the table's loops. */
  public void requireAnyOf(Supplier<List<String>> loops) {
    if (named && file != null && places().of(loops.get()).isEmpty()) {
      throw Refusal.ofSource(
          file.name(),
          "it places none of the table's loops.\n"
              + "Name the portal's file of the loops with --locations, such as portal:loops.");
    }
  }

  /**
   * The place of each of the table's loops that has one, or null if none has. It warns of the rest.
   */
  public @Nullable Map<String, Place> forAMap(List<String> loops) {
    requireAnyOf(() -> loops);
    if (file == null) {
      return null;
    }
    file.warnings().forEach(warn);
    Map<String, Place> found = places().of(loops);
    List<String> unplaced = loops.stream().filter(loop -> !found.containsKey(loop)).toList();
    if (!unplaced.isEmpty()) {
      warn.accept(
          "The map lacks %s that the locations do not place: %s."
              .formatted(Text.plural(unplaced.size(), "loop"), Text.some(unplaced, MOST_NAMED)));
    }
    warnOfFarLoops(file.name(), found);
    return found.isEmpty() ? null : found;
  }

  /** Keeps the places that the user named beside the table, unless that is where they are from. */
  public void keepCopy() throws IOException {
    Path copy = table.withSuffix(SideFile.LOCATIONS);
    if (!named || file == null || paths().contains(Storage.canonical(copy))) {
      return;
    }
    try {
      WholeFile.replace(copy, file.asCsv(), table.platform().hadoop());
    } catch (IOException e) {
      warn.accept("Could not keep the places in %s (%s).".formatted(copyName(), Storage.cause(e)));
    }
  }

  private String copyName() {
    return table.nameWithSuffix(SideFile.LOCATIONS);
  }

  private void warnOfFarLoops(String name, Map<String, Place> found) {
    List<String> far = new ArrayList<>();
    for (Map.Entry<String, Place> loop : found.entrySet()) {
      Place place = loop.getValue();
      if (isFar(place, found.values())) {
        far.add("%s (%s, %s)".formatted(loop.getKey(), place.latitude(), place.longitude()));
      }
    }
    if (!far.isEmpty()) {
      warn.accept(
          "In %s, these loops are over %s km from most others: %s. West needs a minus or a W."
              .formatted(name, FAR_KILOMETRES, Text.some(far, MOST_NAMED)));
    }
  }

  /** The two directions of a street are often wrong together, so one neighbour is not enough. */
  private static boolean isFar(Place place, Collection<Place> all) {
    return 2 * all.stream().filter(other -> place.kilometresTo(other) > FAR_KILOMETRES).count()
        >= all.size();
  }
}
