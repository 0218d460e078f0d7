package bikecount.places;

import static java.util.stream.Collectors.joining;

import bikecount.extract.csv.ColumnName;
import bikecount.extract.csv.CsvTable;
import bikecount.extract.csv.Numbers;
import bikecount.extract.csv.Spelling;
import bikecount.extract.files.FileFinder;
import bikecount.extract.files.FoundFile;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.DecimalMark;
import bikecount.model.Refusal;
import bikecount.model.Unreadable;
import bikecount.places.Placement.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;

/** The portal's file of the loops' places, however it was saved. */
public final class PlacesFile {
  // The names that each column has had, as ColumnName.key gives them. Of the numbers, the first
  // wins.
  private static final List<String> NUMBERS =
      List.of("numero(deboucle)?|bouclenum|loop(number)?", "identifiant(ducompteur)?", "num", "id");
  private static final String NAME = "libelle|nom(ducompteur)?|label|name";
  private static final String POSITION =
      "geolocalisation|geopoint(2d)?|geometry|coordonnees|position|location";
  private static final String LATITUDE = "(geolocalisation)?lat(itude)?";
  private static final String LONGITUDE = "(geolocalisation)?(lon|lng|long|longitude)";

  /** The counters of one city are never so far from all others. */
  private static final int FAR_KILOMETRES = 50;

  private static final int LONGEST_DETAIL = 40;

  private final String name;
  private final Set<Path> paths;
  private final Map<String, Place> places = new HashMap<>();
  private final Map<String, String> details = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private PlacesFile(String name, Set<Path> paths) {
    this.name = name;
    this.paths = paths;
  }

  /** Where the files are, downloads and pipes aside. */
  public Set<Path> paths() {
    return paths;
  }

  /** Takes whatever a source may be. The file has a row for each loop, and so is small. */
  public static PlacesFile read(Platform platform, String typed, Consumer<String> progress) {
    FileFinder finder = new FileFinder("--locations", platform.hadoop(), progress);
    finder.add(typed);
    PlacesFile locations =
        new PlacesFile(
            Text.some(finder.files().stream().map(FoundFile::name).toList(), 3), finder.paths());
    for (FoundFile file : finder.files()) {
      try (CsvTable table = CsvTable.open(file.open(platform.hadoop()))) {
        locations.add(table);
        locations.warnings.addAll(table.warnings(file.name()));
      } catch (IOException e) {
        throw Unreadable.refusal(file.name(), e);
      }
    }
    return locations;
  }

  /** Refuses a file that places none of these loops. */
  public Placement place(List<String> loops, Consumer<String> warn) {
    Map<String, Place> found = new TreeMap<>();
    Map<String, String> foundDetails = new HashMap<>();
    List<String> unplaced = new ArrayList<>();
    for (String loop : loops) {
      Place place = places.get(key(loop));
      if (place == null) {
        unplaced.add(loop);
      } else {
        found.put(loop, place);
        foundDetails.put(loop, details.getOrDefault(key(loop), ""));
      }
    }
    if (found.isEmpty()) {
      throw Refusal.ofSource(
          name,
          "it places none of the table's loops.\n"
              + "Name the portal's file of the loops with --locations, such as portal:loops.");
    }
    warnings.forEach(warn);
    if (!unplaced.isEmpty()) {
      warn.accept(
          "The map lacks %s that the locations do not place: %s."
              .formatted(Text.plural(unplaced.size(), "loop"), Text.some(unplaced, 20)));
    }
    warnOfFarLoops(found, warn);
    return new Placement(found, foundDetails);
  }

  private void warnOfFarLoops(Map<String, Place> found, Consumer<String> warn) {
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
              .formatted(name, FAR_KILOMETRES, Text.some(far, 20)));
    }
  }

  /** The two directions of a street are often wrong together, so one neighbour is not enough. */
  private static boolean isFar(Place place, Collection<Place> all) {
    return 2 * all.stream().filter(other -> place.kilometresTo(other) > FAR_KILOMETRES).count()
        >= all.size();
  }

  private void add(CsvTable table) throws IOException {
    List<String> keys = table.header().stream().map(ColumnName::key).toList();
    List<Integer> label = columns(keys, NAME);
    List<Integer> numbers = columns(keys, NUMBERS.toArray(String[]::new));
    List<Integer> loop = Stream.concat(numbers.stream().limit(1), label.stream()).toList();
    List<Integer> both = columns(keys, LATITUDE, LONGITUDE);
    List<Integer> position = both.size() == 2 ? both : columns(keys, POSITION);
    if (loop.isEmpty() || position.isEmpty()) {
      throw new Unreadable(
          "it needs the columns Numéro and Géolocalisation, or a latitude and a longitude, and it has %s.\nName the portal's file of the loops with --locations."
              .formatted(Text.some(table.header(), 20)));
    }
    for (CsvTable.Entry row = table.next(); row != null; row = table.next()) {
      // A counter without a number goes by its name, as in the counts of 2014 to 2019.
      Optional<String> number = cells(row, loop).findFirst();
      Optional<Place> place = Degrees.place(cells(row, position).collect(joining(" ")));
      if (number.isPresent() && place.isPresent()) {
        String key = key(number.get());
        places.putIfAbsent(key, place.get());
        cells(row, label).forEach(text -> addDetail(key, text));
      }
    }
  }

  private void addDetail(String key, String label) {
    String detail = StringUtils.substringBetween(label, "(", ")");
    if (detail != null) {
      details.putIfAbsent(key, StringUtils.abbreviate(detail, LONGEST_DETAIL));
    }
  }

  /** The first column that fits each of these patterns, where one does. */
  private static List<Integer> columns(List<String> keys, String... patterns) {
    List<Integer> columns = new ArrayList<>();
    for (String pattern : patterns) {
      IntStream.range(0, keys.size())
          .filter(i -> keys.get(i).matches(pattern))
          .findFirst()
          .ifPresent(columns::add);
    }
    return columns;
  }

  private static Stream<String> cells(CsvTable.Entry row, List<Integer> columns) {
    return columns.stream()
        .map(row.cells()::get)
        .filter(cell -> cell != null && !Spelling.isNoValue(cell));
  }

  private static String key(String loop) {
    String number = Numbers.loop(loop, () -> DecimalMark.POINT);
    return Numbers.isDigits(number) ? number : ColumnName.key(number);
  }
}
