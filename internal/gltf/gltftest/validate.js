// Prints the Khronos validator's errors and warnings for each file, and fails if there are any.
//
//	node validate.js VALIDATOR_FOLDER FILE...
const fs = require("fs");
const path = require("path");
const [folder, ...files] = process.argv.slice(2);
const validator = require(path.resolve(folder));
const warning = 1;

(async () => {
	for (const file of files) {
		const { issues } = await validator.validateBytes(new Uint8Array(fs.readFileSync(file)), { maxIssues: 0 });
		for (const issue of issues.messages.filter((m) => m.severity <= warning).slice(0, 10)) {
			console.log(`${path.basename(file)}: ${issue.code} at ${issue.pointer}: ${issue.message}`);
		}
		if (issues.numErrors + issues.numWarnings > 0) process.exitCode = 1;
	}
})().catch((error) => {
	console.log(error);
	process.exitCode = 1;
});
