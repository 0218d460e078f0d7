package bikecount.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.model.Refusal;
import bikecount.places.Placement.Place;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesFileTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
"""
Numéro;Libellé;Observations;Géolocalisation
12;Quai;;47.25,-1.5
;Le Bourg-Léger;x;47.5,-1.75
13;Pont;;
""",
"""
"","Numéro","Libellé","Géolocalisation"
"1",12.0,"Quai","47.25, -1.5"
"2",NA,"Le_Bourg_Leger","(47.5, -1.75)"
""",
"""
boucle_num|libelle|Latitude|Longitude
0012|Quai|47,25|-1,5
|Le Bourg-Léger|47,5|-1,75
13|Pont|0|0
""",
"""
Lieux

Numéro;Libellé;geometry
12;Quai;POINT (-1.5 47.25)
;Le Bourg-Léger;-1,75, 47,5
"""
      })
  void placesALoopByItsNumberOrElseItsName(String text) throws IOException {
    Placement placement =
        read(text).place(List.of("0012", "Le Bourg-Léger", "0013"), warnings::add);

    assertThat(placement.places())
        .isEqualTo(
            Map.of("0012", new Place(47.25, -1.5), "Le Bourg-Léger", new Place(47.5, -1.75)));
    assertThat(warnings)
        .containsExactly("The map lacks 1 loop that the locations do not place: 0013.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"places-west.csv", "places-with-id.csv"})
  void readsAPointOfTheCompassAndPrefersTheNumberToAnId(String file) {
    Placement placement =
        PlacesFile.read(Fixtures.platform(), "src/test/resources/views/" + file, step -> {})
            .place(List.of("0001", "0002"), warnings::add);

    assertThat(placement)
        .isEqualTo(
            new Placement(
                Map.of("0001", new Place(47.21, -1.55), "0002", new Place(47.22, -1.56)),
                Map.of("0001", "", "0002", "")));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"47,25 N 1,5 O", "N47.25 W1.5", "47°15'00\"N 1°30'W", "1.5° Ouest, 47.25° Nord"})
  void readsDegreesInAnySpelling(String text) {
    assertThat(Degrees.place(text)).hasValue(new Place(47.25, -1.5));
  }

  @Test
  void warnsOfAPlaceFarFromTheOthers() throws IOException {
    PlacesFile places = read("Numéro;Géolocalisation\n1;47.2,-1.5\n2;47.2,1.5\n3;47.3,-1.6");

    places.place(List.of("0001", "0002", "0003"), warnings::add);

    assertThat(warnings).singleElement().asString().contains("most others: 0002 (47.2, 1.5).");
  }

  @Test
  void refusesAFileThatPlacesNoLoop() {
    assertThatThrownBy(
            () ->
                read("Numéro;Géolocalisation\n99;47.2,-1.5").place(List.of("0012"), warnings::add))
        .hasMessageContaining("places none")
        .extracting(refusal -> ((Refusal) refusal).exitCode())
        .isEqualTo(3);
    assertThatThrownBy(() -> read(Fixtures.HEADER))
        .hasMessageContaining("needs the columns Numéro and Géolocalisation");
  }

  private PlacesFile read(String text) throws IOException {
    Path file =
        Files.writeString(folder.resolve("loops.csv"), text, Charset.forName("windows-1252"));
    return PlacesFile.read(Fixtures.platform(), file.toString(), step -> {});
  }
}
