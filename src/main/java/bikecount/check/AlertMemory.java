package bikecount.check;

import static java.util.Objects.requireNonNull;

import bikecount.io.Json;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.WholeFile;
import bikecount.table.Location;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The file beside a table that holds the faults for which --alert-once has alerted. */
record AlertMemory(Location table) {
  /** A fault as the file has it. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  private record Entry(String loop, String first, String last, @Nullable String raised) {
    static Entry of(Alerts.Told told) {
      Alerts.Span span = told.span();
      return new Entry(
          span.loop(),
          span.first().toString(),
          span.last().toString(),
          Objects.toString(told.raisedOn(), null));
    }

    Alerts.Told told() {
      return new Alerts.Told(
          new Alerts.Span(requireNonNull(loop), LocalDate.parse(first), LocalDate.parse(last)),
          raised == null ? null : LocalDate.parse(raised));
    }
  }

  /** Without the file, or with a damaged one, each fault is new again. */
  List<Alerts.Told> read(Consumer<String> warnings) {
    try {
      String text = Storage.read(table.files(), table.withSuffix(SideFile.ALERTS));
      return Stream.of(Json.MAPPER.readValue(text, Entry[].class)).map(Entry::told).toList();
    } catch (FileNotFoundException none) {
      return List.of();
    } catch (IOException | RuntimeException damaged) {
      warnings.accept(
          "Could not read "
              + table.nameWithSuffix(SideFile.ALERTS)
              + ", so an alert may come again.");
      return List.of();
    }
  }

  /** Gives a warning if it fails. */
  Optional<String> write(List<Alerts.Told> told) {
    String text = Json.write(told.stream().map(Entry::of).toList());
    try {
      WholeFile.replace(table.withSuffix(SideFile.ALERTS), text, table.platform().hadoop());
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(
          "Could not write %s (%s), so the alert will come again."
              .formatted(table.nameWithSuffix(SideFile.ALERTS), Storage.cause(e)));
    }
  }
}
