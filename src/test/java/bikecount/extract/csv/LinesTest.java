package bikecount.extract.csv;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.extract.csv.Lines.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;

class LinesTest {
  private static final List<String> PIECES =
      List.of("a", "12;", "é", "°", "ÿ", "’", "œ", "🚲", "\uFFFD", "\n", "\r", "\r\n");

  @Property(tries = 500, seed = "1")
  void findsTheSameLinesWhereverABlockEnds(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String text = random.ints(60, 0, PIECES.size()).mapToObj(PIECES::get).collect(joining());
    Charset charset = random.nextBoolean() ? UTF_8 : UTF_16LE;

    List<Line> lines = read(text.getBytes(charset), charset, random.nextInt(1, 9));

    assertThat(lines.stream().map(Line::text)).containsExactlyElementsOf(text.lines().toList());
    assertThat(lines.stream().map(line -> line.text() + line.end()).collect(joining()))
        .isEqualTo(text);
  }

  @Test
  void limitsALineByItsCharactersAndNotItsBytes() throws IOException {
    String longest = "’".repeat(Lines.MAX_LENGTH);

    assertThat(read(longest.getBytes(UTF_8), UTF_8, 50_000))
        .containsExactly(new Line(1, longest, ""));
    assertThatThrownBy(() -> read((longest + "’").getBytes(UTF_8), UTF_8, 50_000))
        .hasMessageContaining("line 1 is longer than the limit");
  }

  @Test
  void namesTheLineOfABadByteInAnotherEncoding() {
    byte[] halfAPair = {0, (byte) 0xDC, 'c', 0};
    byte[] file = ArrayUtils.addAll("a\nb".getBytes(UTF_16LE), halfAPair);

    assertThatThrownBy(() -> read(file, UTF_16LE, 100))
        .hasMessageStartingWith("line 2 has a byte that is not UTF-16LE");
  }

  private static List<Line> read(byte[] file, Charset charset, int block) throws IOException {
    InputStream trickle =
        new ByteArrayInputStream(file) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, block));
          }
        };
    List<Line> read = new ArrayList<>();
    try (Lines lines = new Lines(trickle, charset, warning -> {})) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        read.add(line);
      }
    }
    return read;
  }
}
