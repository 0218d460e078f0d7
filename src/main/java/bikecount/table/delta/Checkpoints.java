package bikecount.table.delta;

import bikecount.io.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.jspecify.annotations.Nullable;

/** Reads a checkpoint of Delta's log, whose Parquet rows have the form of the log's lines. */
final class Checkpoints {
  private Checkpoints() {}

  static List<Action> read(Path file, Configuration hadoop) throws IOException {
    List<Action> actions = new ArrayList<>();
    try (ParquetReader<Group> rows =
        ParquetReader.builder(new GroupReadSupport(), file).withConf(hadoop).build()) {
      for (Group row = rows.read(); row != null; row = rows.read()) {
        actions.add(Json.MAPPER.convertValue(plain(row), Action.class));
      }
    }
    return actions;
  }

  /** A struct or a map as a map, and a list as a list. */
  private static Object plain(Group group) {
    LogicalTypeAnnotation kind = group.getType().getLogicalTypeAnnotation();
    Map<String, @Nullable Object> fields = new HashMap<>();
    if (kind == null) {
      for (int i = 0; i < group.getType().getFieldCount(); i++) {
        fields.put(group.getType().getFieldName(i), value(group, i));
      }
      return fields;
    }
    List<Group> entries =
        IntStream.range(0, group.getFieldRepetitionCount(0))
            .mapToObj(i -> group.getGroup(0, i))
            .toList();
    if (kind.equals(LogicalTypeAnnotation.listType())) {
      return entries.stream().map(entry -> value(entry, 0)).toList();
    }
    entries.forEach(entry -> fields.put(entry.getValueToString(0, 0), value(entry, 1)));
    return fields;
  }

  private static @Nullable Object value(Group group, int field) {
    if (group.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    return group.getType().getType(field).isPrimitive()
        ? group.getValueToString(field, 0)
        : plain(group.getGroup(field, 0));
  }
}
