package io.epistream.ingest.table.internal;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Finds the table in a zip archive, which a workbook is too. */
final class ZipTables {
    private static final Pattern HIDDEN = Pattern.compile("(^|/)(\\.[^/]|__MACOSX/)");
    private static final Pattern TABLE = Pattern.compile("(?i)\\.(csv|tsv|tab|json|jsonl|ndjson|xlsx|parquet|gz|zip)$");

    private ZipTables() {}

    static Grid read(String name, byte[] bytes, FileOptions options, int depth) {
        String inner;
        byte[] content;
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            if (zip.getEntry("[Content_Types].xml") != null) {
                long size = 0;
                for (ZipArchiveEntry entry : entries) {
                    size = measure(name, zip, entry, size, options);
                }
                boolean styled =
                        entries.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
                return WorkbookTables.read(name, bytes, styled, options);
            }
            if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
                throw new UserError(name + ": this is an OpenDocument file; save it as .xlsx or CSV");
            }
            ZipArchiveEntry entry = choose(name, entries, options);
            int size = (int) measure(name, zip, entry, 0, options);
            try (InputStream in = zip.getInputStream(entry)) {
                content = in.readNBytes(size);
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

    private static long measure(String name, ZipFile zip, ZipArchiveEntry entry, long before, FileOptions options)
            throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            long size = Gzip.measure(name, in, before, options.maxBytes());
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException("the checksum of " + entry.getName() + " is wrong");
            }
            return size;
        }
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
            options.notes().accept(name + ": reading " + tables.get(0).getName() + ", the only table in the archive");
        }
        return tables.get(0);
    }

    private static boolean isNamed(String path, String wanted) {
        return path.equalsIgnoreCase(wanted)
                || path.substring(path.lastIndexOf('/') + 1).equalsIgnoreCase(wanted);
    }
}
