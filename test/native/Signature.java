import module java.base;

/** Fails unless each Mach-O file has a code signature whose hashes match its pages, as macOS requires on ARM. */
void main(String[] files) throws Exception {
    for (String file : files) {
        byte[] bytes = Files.readAllBytes(Path.of(file));
        ByteBuffer big = ByteBuffer.wrap(bytes);
        int signature = signatureOffset(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        int directory = signature + big.getInt(signature + 16);
        require(big.getInt(signature) == 0xfade0cc0 && big.getInt(directory) == 0xfade0c02, "no code directory");
        require(big.getInt(directory + 32) == signature, "the signature does not cover the file");
        int hashes = directory + big.getInt(directory + 16);
        int pages = big.getInt(directory + 28);
        int page = 1 << bytes[directory + 39];
        require(pages == Math.ceilDiv(signature, page), "some pages have no hash");
        for (int k = 0; k < pages; k++) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes, k * page, Math.min(page, signature - k * page));
            require(Arrays.equals(digest.digest(), 0, 32, bytes, hashes + 32 * k, hashes + 32 * k + 32), "page " + k);
        }
        IO.println("ok: the signature of " + Path.of(file).getFileName() + " matches its " + pages + " pages");
    }
}

int signatureOffset(ByteBuffer file) {
    int command = 32;
    for (int left = file.getInt(16); left > 0; left--, command += file.getInt(command + 4)) {
        if (file.getInt(command) == 0x1d) { // LC_CODE_SIGNATURE
            return file.getInt(command + 8);
        }
    }
    throw new IllegalStateException("no signature");
}

void require(boolean holds, String fault) {
    if (!holds) {
        throw new IllegalStateException(fault);
    }
}
