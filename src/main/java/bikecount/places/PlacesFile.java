package bikecount.places;

import static java.util.stream.Collectors.joining;

import bikecount.extract.csv.ColumnName;
import bikecount.extract.csv.CsvTable;
import bikecount.extract.csv.Spelling;
import bikecount.extract.files.FileFinder;
import bikecount.extract.files.FoundFile;
import bikecount.io.Csv;
import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.model.Unreadable;
import com.univocity.parsers.csv.CsvWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** The portal's file of the loops' places, however it was saved. */
final class PlacesFile {
  // The names that each column has had, as ColumnName.key gives them. Of the numbers, the first
  // wins.
  private static final List<String> NUMBERS =
      List.of("numero(deboucle)?|bouclenum|loop(number)?", "identifiant(ducompteur)?", "num", "id");
  private static final String NAME = "libelle|nom(ducompteur)?|label|name";
  private static final String POSITION =
      "geolocalisation|geopoint(2d)?|geometry|coordonnees|position|location";
  private static final String LATITUDE = "(geolocalisation)?lat(itude)?";
  private static final String LONGITUDE = "(geolocalisation)?(lon|lng|long|longitude)";

  private final String name;
  private final Set<Path> paths;
  private final Map<String, Places.Spot> spots = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private PlacesFile(String name, Set<Path> paths) {
    this.name = name;
    this.paths = paths;
  }

  /** Where the files are, downloads and pipes aside. */
  Set<Path> paths() {
    return paths;
  }

  /** Takes whatever a source may be. The file has a row for each loop, and so is small. */
  static PlacesFile read(Platform platform, String typed, Consumer<String> progress) {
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

  String name() {
    return name;
  }

  Places places() {
    return new Places(spots);
  }

  List<String> warnings() {
    return warnings;
  }

  /** The same places in the plainest form that this class reads. */
  String asCsv() {
    CsvWriter csv = Csv.writer(',', ";");
    StringBuilder text = new StringBuilder("\uFEFFloop_number,label,latitude,longitude\n");
    for (Places.Spot spot : spots.values()) {
      text.append(
              csv.writeRowToString(
                  Text.forSpreadsheet(spot.loop()),
                  Text.forSpreadsheet(spot.label()),
                  BigDecimal.valueOf(spot.place().latitude()).toPlainString(),
                  BigDecimal.valueOf(spot.place().longitude()).toPlainString()))
          .append('\n');
    }
    return text.toString();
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
        String text = cells(row, label).findFirst().orElse("");
        spots.putIfAbsent(
            Places.key(number.get()), new Places.Spot(number.get(), text, place.get()));
      }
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
}
