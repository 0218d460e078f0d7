package bikecount.extract.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.extract.files.FoundFile;
import bikecount.model.Dialect;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.util.SerializableConfiguration;

/** A source's files in the order of their names, with what a task needs to open them. */
record FileOpener(List<FoundFile> all, SerializableConfiguration hadoop, Dialect dialect)
    implements Serializable {
  FileOpener {
    all =
        all.stream()
            .sorted(
                Comparator.comparing(file -> file.name().getBytes(UTF_8), Arrays::compareUnsigned))
            .toList();
  }

  ExportFile get(int index) {
    FoundFile file = all.get(index);
    return new ExportFile(file.name(), () -> file.open(hadoop.value()), dialect);
  }
}
