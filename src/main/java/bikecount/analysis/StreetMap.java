package bikecount.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Street;
import bikecount.places.Place;
import bikecount.places.Places;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where each street is, and a name for it that no other has. */
public final class StreetMap {
  private final Places places;
  private final Map<Street, String> names = new HashMap<>();

  StreetMap(List<Street> streets, Places places) {
    this.places = places;
    for (List<Street> namesakes : streets.stream().collect(groupingBy(Street::name)).values()) {
      boolean placesDiffer =
          namesakes.stream().map(this::detailOf).distinct().count() == namesakes.size();
      for (Street street : namesakes) {
        String detail = placesDiffer ? detailOf(street) : street.id();
        names.put(
            street, namesakes.size() == 1 ? street.name() : withDetail(street.name(), detail));
      }
    }
    // A note may have given one street just the name that another has now got.
    for (List<Street> still : streets.stream().collect(groupingBy(this::nameOf)).values()) {
      if (still.size() > 1) {
        still.forEach(street -> names.put(street, withDetail(nameOf(street), street.id())));
      }
    }
  }

  /** Such as "50 Otages (Jean Bart)", or "50 Otages (0785+0786)" without places. */
  public String nameOf(Street street) {
    return requireNonNull(names.get(street));
  }

  public Optional<Place> placeOf(Loop loop) {
    return places.of(loop.number()).map(Places.Spot::place);
  }

  /** That of its first loop that has one. */
  public Optional<Place> placeOf(Street street) {
    return street.loops().stream().flatMap(loop -> placeOf(loop).stream()).findFirst();
  }

  /** What tells its place from others of that name, or empty. */
  private String detailOf(Street street) {
    return street.loops().stream()
        .flatMap(loop -> places.of(loop.number()).stream())
        .map(Places.Spot::detail)
        .filter(detail -> !detail.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static String withDetail(String name, String detail) {
    return detail.isEmpty() ? name : name + " (" + detail + ")";
  }
}
