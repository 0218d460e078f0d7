package bikecount.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.model.Placement;
import bikecount.model.Placement.Place;
import bikecount.model.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocationsTest {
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
    Placement placement = read(text).place(List.of("0012", "Le Bourg-Léger", "0013"));

    assertThat(placement.places())
        .isEqualTo(
            Map.of("0012", new Place(47.25, -1.5), "Le Bourg-Léger", new Place(47.5, -1.75)));
    assertThat(placement.unplaced()).containsExactly("0013");
  }

  @Test
  void refusesAFileThatPlacesNoLoop() {
    assertThatThrownBy(() -> read("Numéro;Géolocalisation\n99;47.2,-1.5").place(List.of("0012")))
        .hasMessageContaining("places none")
        .extracting(refusal -> ((Refusal) refusal).exitCode())
        .isEqualTo(3);
    assertThatThrownBy(() -> read(Fixtures.HEADER))
        .hasMessageContaining("needs the columns Numéro and Géolocalisation");
  }

  private Locations read(String text) throws IOException {
    Path file =
        Files.writeString(folder.resolve("loops.csv"), text, Charset.forName("windows-1252"));
    return Locations.read(Fixtures.platform(), file.toString(), step -> {});
  }
}
