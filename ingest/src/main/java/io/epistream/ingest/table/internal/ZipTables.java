package io.epistream.ingest.table.internal;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** Finds the table in a zip archive, which a workbook is too. */
final class ZipTables {
    private static final Pattern HIDDEN = Pattern.compile("(^|/)(\\.[^/]|__MACOSX/)");
    private static final Pattern TABLE = Pattern.compile("(?i)\\.(csv|tsv|tab|json|jsonl|ndjson|xlsx|parquet|gz|zip)$");

    private ZipTables() {}

    static Grid read(String name, byte[] bytes, FileOptions options, int depth) {
        String inner;
        byte[] content;
        try (Archive zip = new Archive(name, bytes, options.maxBytes())) {
            List<ZipArchiveEntry> entries = zip.entries();
            List<String> names = entries.stream().map(ZipArchiveEntry::getName).toList();
            if (names.contains(WorkbookParts.CONTENT_TYPES)) {
                return WorkbookTables.read(name, new WorkbookParts(name, zip, options.maxBytes()), options);
            }
            if (names.contains("mimetype") && names.contains("content.xml")) {
                throw new UserError(name + ": this is an OpenDocument file; save it as .xlsx or CSV");
            }
            ZipArchiveEntry entry = choose(name, entries, options);
            content = new byte[zip.measure(entry)];
            try (InputStream in = zip.open(entry)) {
                in.readNBytes(content, 0, content.length);
            }
            inner = entry.getName();
        } catch (UserError e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UserError(name + ": the workbook or zip archive is cut off, damaged or encrypted", e);
        }
        boolean named = options.sheet() != null && isNamed(inner, options.sheet());
        return TableFiles.read(name, content, named ? options.withoutSheet() : options, depth + 1);
    }

    private static ZipArchiveEntry choose(String name, List<ZipArchiveEntry> entries, FileOptions options) {
        List<ZipArchiveEntry> files = entries.stream()
                .filter(entry ->
                        !entry.isDirectory() && !HIDDEN.matcher(entry.getName()).find())
                .toList();
        if (files.isEmpty()) {
            throw new UserError(name + ": the zip archive is empty");
        }
        if (files.size() == 1) {
            return files.get(0);
        }
        String sheet = options.sheet();
        List<ZipArchiveEntry> tables = files.stream()
                .filter(entry ->
                        sheet == null ? TABLE.matcher(entry.getName()).find() : isNamed(entry.getName(), sheet))
                .toList();
        if (tables.size() != 1) {
            throw TableFiles.whichSheet(
                    name, "files", files.stream().map(ZipArchiveEntry::getName).toList(), options);
        }
        if (sheet == null) {
            options.notes()
                    .accept(name + ": reading "
                            + TableFiles.oneLine(tables.get(0).getName()) + ", the only table in the archive");
        }
        return tables.get(0);
    }

    private static boolean isNamed(String path, String wanted) {
        return path.equalsIgnoreCase(wanted)
                || path.substring(path.lastIndexOf('/') + 1).equalsIgnoreCase(wanted);
    }
}
