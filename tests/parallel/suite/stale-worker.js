importScripts("/build/browser/worker.js");
self.errataStamp = "of another version";
