PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "DTFLGD" (
    "Participant" TEXT NOT NULL,
    "Status" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "ParticipantReference" TEXT NOT NULL,
    "InTransferDate" TEXT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "FractionalShareDenomination" INTEGER NOT NULL,
    "OutTransferDate" TEXT NULL,
    "IssueDate" TEXT NULL,
    "RejectionDate" TEXT NULL,
    "RejectionMessage" TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS "DTFPXY" (
    "AgentNumber" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "Participant" TEXT NOT NULL,
    "RecordDate" TEXT NULL,
    "MeetingDate" TEXT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "ExpandedAgentNumber" INTEGER NULL
);
CREATE TABLE IF NOT EXISTS "DTFRDI" (
    "Cusip" TEXT NOT NULL,
    "IsEligible" INTEGER NOT NULL,
    "MinimumQuantity" INTEGER NOT NULL,
    "IncrementQuantity" INTEGER NOT NULL,
    "IsSubjectToMinimumAuthorizedAmount" INTEGER NOT NULL
);
CREATE TABLE IF NOT EXISTS "DEPOTF" (
    "Participant" TEXT NOT NULL,
    "CountryCode" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "CheckDigit" TEXT NOT NULL,
    "SecurityDescription" TEXT NOT NULL,
    "ParticipantReference" TEXT NOT NULL,
    "DepositId" TEXT NOT NULL,
    "InTransferDate" TEXT NULL,
    "OutTransferDate" TEXT NULL,
    "InTransferQuantity" TEXT NOT NULL,
    "OutTransferQuantity" TEXT NOT NULL,
    "CertificateIssuanceDate" TEXT NULL,
    "FastBalanceIncreaseDate" TEXT NULL
);
INSERT INTO DEPOTF VALUES('00009205','00','29730M065','0','TEST CNTY G/O ''41','VEYHJ28X/7KJG/1RH6DURW76U61UC/','0043496975','2069-12-31','2069-12-31','99999999999.99999','99999999999.99999','2069-12-31','2069-12-31');
INSERT INTO DEPOTF VALUES('00001826','00','124CLD871','0','TEST CNTY G/O ''41','','',NULL,NULL,'0.00000','0.00000',NULL,NULL);
INSERT INTO DEPOTF VALUES('00009504','00','40691L194','0','TEST CNTY G/O ''41','UA8BUCX/13F4S-6F6RY','8491773612','1970-01-01','1970-01-01','786204851.97725','72.09774','1970-01-01','1970-01-01');
INSERT INTO DEPOTF VALUES('00002857','00','726EKG386','0','DEMO ENERGY PFD SR A','YRTBGQ9XNVXGK','1430198868','2024-02-29','2024-02-29','690715.21571','176506056.96660','2024-02-29','2024-02-29');
INSERT INTO DEPOTF VALUES('00007094','00','968JEJ680','0','EXAMPLE MFG CO COM','7CPMU2T74H61-J0165HKR878','5470948195','2026-01-29','2024-08-10','7973.75103','36187305691.25346','2024-03-31','2024-09-29');
INSERT INTO DEPOTF VALUES('00006204','00','98166M071','0','TEST CNTY G/O ''41','GCFEKCZKV7P3NS735XTPDXQ91W','0012081538','2024-04-20','2025-09-14','7.21340','624262781.09528','2024-07-03','2025-12-17');
INSERT INTO DEPOTF VALUES('00005516','00','266HPJ921','0','ALPHA, INC. "B"','4AUCBZJN3UJX08RU/5VURZ3F','0833992778','2026-01-24','2025-02-06','887547.20236','910004503.31115',NULL,'2024-03-26');
INSERT INTO DEPOTF VALUES('00001813','00','51195C457','0','SAMPLE & SONS 5.25%','G442-SXH/36KA/-GR3YGFAKB','9442114115','2024-04-25','2025-02-24','36922950346.66031','14627372298.59014','2025-12-19','2024-12-25');
INSERT INTO DEPOTF VALUES('00005987','00','327Q32705','0','TEST CNTY G/O ''41','2Z-AH2Z5A10U6NB9BQ2QW','1422340022','2025-09-12','2025-02-25','9759598581.55064','8796754709.76011','2024-07-02','2025-10-02');
INSERT INTO DEPOTF VALUES('00000198','00','1201MK203','0','EXAMPLE MFG CO COM','FRPVFGHP','5708392404','2024-11-02','2024-04-13','82838.93673','57.29918','2025-02-12','2025-10-05');
INSERT INTO DEPOTF VALUES('00003098','00','581QF1804','0','EXAMPLE MFG CO COM','KEKCD2K46B-7Y88QWTK9GBT5','7793373321',NULL,'2024-12-07','5550831.18329','9042544006.20705','2023-12-31','2024-10-04');
INSERT INTO DEPOTF VALUES('00003305','00','180CF0224','0','EXAMPLE MFG CO COM','W4FHUUMS02/0PVV0','8988365127','2024-11-04','2025-09-04','7451911.29284','1017747.24391','2025-08-12','2023-12-01');
CREATE TABLE IF NOT EXISTS "BDSDEP" (
    "IsTest" INTEGER NOT NULL,
    "UserReference" TEXT NOT NULL,
    "Addressee" TEXT NOT NULL,
    "SendingParticipant" TEXT NOT NULL,
    "CreateDate" TEXT NULL,
    "BranchId" TEXT NOT NULL,
    "SequenceNumber" INTEGER NOT NULL,
    "Status" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "ShareQuantity" TEXT NOT NULL,
    "ImageId" INTEGER NULL,
    "AccountPositionType" TEXT NOT NULL,
    "AccountSerialNumber" INTEGER NULL,
    "RouteDate" TEXT NULL,
    "RouteInstruction" TEXT NOT NULL,
    "OriginalCreateDate" TEXT NULL,
    "OriginalBranchId" TEXT NOT NULL,
    "OriginalSequenceNumber" INTEGER NULL,
    "ParticipantReference" TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS "APIBAL" (
    "Cusip" TEXT NOT NULL,
    "ReorganizationSubAccount" TEXT NOT NULL,
    "PledgeeBankNumber" INTEGER NULL,
    "AccountType" TEXT NOT NULL,
    "IssueType" TEXT NOT NULL,
    "SubIssueType" TEXT NOT NULL,
    "SettlementType" TEXT NOT NULL,
    "LastActivityDate" TEXT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "IsFractionalIssue" INTEGER NOT NULL,
    "Factor" TEXT NULL,
    "InterestRate" TEXT NULL,
    "MaturityDate" TEXT NULL,
    "Participant" TEXT NOT NULL,
    "LoanDate" TEXT NULL,
    "SerialNumber" TEXT NOT NULL,
    "TradeDate" TEXT NULL
);
CREATE TABLE IF NOT EXISTS "SLRBLC" (
    "IsTest" INTEGER NOT NULL,
    "UserReference" TEXT NOT NULL,
    "Addressee" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "IssueType" TEXT NOT NULL,
    "SubIssueType" TEXT NOT NULL,
    "StockLoanPosition" INTEGER NULL,
    "RepoPosition" INTEGER NULL
);
CREATE TABLE IF NOT EXISTS "FFSBST" (
    "IsTest" INTEGER NOT NULL,
    "UserReference" TEXT NOT NULL,
    "BankOrganizationId" INTEGER NOT NULL,
    "SettlingBankNumber" INTEGER NOT NULL,
    "LegalEntityAccountNumber" INTEGER NOT NULL,
    "GrossDebit" TEXT NOT NULL,
    "GrossCredit" TEXT NOT NULL,
    "NetDebit" TEXT NULL,
    "NetCredit" TEXT NULL,
    "BalanceSource" TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS "DTFPART" (
    "Batch" TEXT NOT NULL,
    "OriginatingSystem" TEXT NOT NULL,
    "Status" TEXT NOT NULL,
    "OriginSourceCode" TEXT NOT NULL,
    "IpoCustomerAccount" TEXT NOT NULL,
    "SettlementCode" TEXT NOT NULL,
    "Participant" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "CnsSubAccountType" TEXT NOT NULL,
    "ReasonCode" TEXT NOT NULL,
    "IsMunicipalComparison" INTEGER NOT NULL,
    "ContraParticipant" TEXT NOT NULL,
    "SubIssueType" TEXT NOT NULL,
    "SwingContraParticipant" TEXT NOT NULL,
    "IdAgentAccount" TEXT NOT NULL,
    "DelivererAccount" TEXT NOT NULL,
    "ReceiverAccount" TEXT NOT NULL,
    "SubordinateBankAccount" TEXT NOT NULL,
    "SettlementDate" TEXT NULL,
    "ContraCusip" TEXT NOT NULL,
    "IsFractionalIssue" INTEGER NOT NULL,
    "AsOfDate" TEXT NULL,
    "IsPendingAccount" INTEGER NOT NULL,
    "HasDueBills" INTEGER NULL,
    "Remarks" TEXT NOT NULL,
    "ThirdPartyNumber" TEXT NOT NULL,
    "DetailedTransactionType" TEXT NOT NULL,
    "DetailedAccountType" TEXT NOT NULL,
    "CusipDescriptor" TEXT NOT NULL,
    "CmoTradeFactor" TEXT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "IpoAgentBankId" TEXT NOT NULL,
    "PledgeeBankNumber" TEXT NOT NULL,
    "IpoBrokerAccount" TEXT NOT NULL,
    "IpoCorrespondentAccount" TEXT NOT NULL,
    "AtpOriginalReference" INTEGER NULL,
    "SerialNumber" INTEGER NULL,
    "LoanDate" TEXT NULL,
    "AccountType" TEXT NOT NULL,
    "Action" TEXT NOT NULL,
    "TransactionType" TEXT NOT NULL,
    "TradeDate" TEXT NULL,
    "Cents" INTEGER NULL,
    "Dollars" INTEGER NULL,
    "JournalCode" TEXT NOT NULL,
    "ControlNumber" TEXT NOT NULL,
    "AtpRecordAddress" INTEGER NULL,
    "BatchVariable" TEXT NOT NULL,
    "BatchConstant" TEXT NOT NULL,
    "TransferAgentNumber" TEXT NOT NULL,
    "IsFospEligible" INTEGER NULL,
    "AbaNumber" TEXT NOT NULL,
    "FedSubAccount" TEXT NOT NULL,
    "FedThirdPartyDelivererText" TEXT NOT NULL,
    "FedThirdPartyReceiverText" TEXT NOT NULL,
    "OccClearingGroupId" TEXT NOT NULL,
    "OccClearingMemberNumber" TEXT NOT NULL,
    "OccAccountType" TEXT NOT NULL,
    "OccAccountId" TEXT NOT NULL,
    "OccCollateralType" TEXT NOT NULL,
    "OccOptionSymbol" TEXT NOT NULL,
    "OccOptionExpirationYear" INTEGER NULL,
    "OccOptionExpirationMonth" INTEGER NULL,
    "OccOptionExpirationDay" INTEGER NULL,
    "OccOptionType" TEXT NOT NULL,
    "OccStrikePrice" TEXT NULL,
    "OccCrossReference" TEXT NOT NULL,
    "OccCustomerAccount" TEXT NOT NULL,
    "OccFormatIndicator" TEXT NOT NULL,
    "ImsTransactionId" TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS "PARTPO" (
    "Recipient" TEXT NOT NULL,
    "Payee" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "Payor" TEXT NOT NULL,
    "Amount" TEXT NOT NULL,
    "ReasonCode" TEXT NOT NULL,
    "Activity" TEXT NOT NULL,
    "NewPrice" TEXT NULL,
    "Adjustments" TEXT NULL,
    "ContractDate" TEXT NULL,
    "OldPrice" TEXT NULL,
    "SecurityDescription" TEXT NOT NULL,
    "ShareQuantity" INTEGER NULL,
    "Comments" TEXT NOT NULL,
    "SettlementCode" TEXT NOT NULL,
    "ContractCount" INTEGER NULL,
    "ReceiptOrRelease" TEXT NOT NULL,
    "PutOrCall" TEXT NOT NULL,
    "OpenOrClose" TEXT NOT NULL,
    "CrossReferenceLineNumber" TEXT NOT NULL,
    "CrossReferenceDate" TEXT NULL,
    "BearingSerialNumber" TEXT NOT NULL,
    "BankCustomerNameAndAccount" TEXT NOT NULL,
    "OccMemberNameAndAccount" TEXT NOT NULL,
    "OptionSymbol" TEXT NOT NULL,
    "ExpirationDate" TEXT NULL,
    "ExercisePrice" TEXT NULL
);
CREATE TABLE IF NOT EXISTS "SLRADJ" (
    "IsTest" INTEGER NOT NULL,
    "UserReference" TEXT NOT NULL,
    "Addressee" TEXT NOT NULL,
    "TransactionType" TEXT NOT NULL,
    "ReasonCode" TEXT NOT NULL,
    "OriginSourceCode" TEXT NOT NULL,
    "JournalCode" TEXT NOT NULL,
    "AccountType" TEXT NOT NULL,
    "Status" TEXT NOT NULL,
    "Action" TEXT NOT NULL,
    "Cusip" TEXT NOT NULL,
    "SettlementCode" TEXT NOT NULL,
    "IssueType" TEXT NOT NULL,
    "SubIssueType" TEXT NOT NULL,
    "ShareQuantity" INTEGER NOT NULL,
    "ContraParticipant" TEXT NOT NULL,
    "ContraCusip" TEXT NOT NULL,
    "CusipDescriptor" TEXT NOT NULL,
    "TransactionId" TEXT NOT NULL,
    "ProcessedDate" TEXT NULL,
    "ProcessedTime" TEXT NULL,
    "Comments" TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS "LoadedFiles" ("Sha256" char(64) PRIMARY KEY, "Name" text NOT NULL);
INSERT INTO LoadedFiles VALUES('959508C673B06D90AE9C3ACE9BC87AA7FBA1D8EEBB841BAC9EF681EB1D654872','deposits.dat');
COMMIT;
