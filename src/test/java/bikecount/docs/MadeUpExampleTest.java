package bikecount.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class MadeUpExampleTest {
  @Test
  void holdsWhatTheSeededProgramMakes() throws IOException {
    for (Map.Entry<String, String> made : MadeUpExample.files().entrySet()) {
      Path file = MadeUpExample.FOLDER.resolve(made.getKey());
      boolean packed = made.getKey().endsWith(".gz");
      if (Boolean.getBoolean("writeExample")) {
        try (OutputStream out =
            packed
                ? new GZIPOutputStream(Files.newOutputStream(file))
                : Files.newOutputStream(file)) {
          out.write(made.getValue().getBytes(UTF_8));
        }
      }

      try (InputStream in =
          packed ? new GZIPInputStream(Files.newInputStream(file)) : Files.newInputStream(file)) {
        assertThat(new String(in.readAllBytes(), UTF_8).lines())
            .containsExactlyElementsOf(made.getValue().lines().toList());
      }
      assertThat(Files.size(file)).isLessThan(400_000);
    }
  }
}
